"""Small extracts of OpenStreetMap, drawn in metres east and north of a place on the equator."""

from xml.sax.saxutils import quoteattr

# The lengths of a degree there, on WGS84. Over a few kilometres they hold to a millionth.
METRES_EAST, METRES_NORTH = 111_319.49, 110_574.28


def degrees(x, y):
    return round(20 + x / METRES_EAST, 7), round(y / METRES_NORTH, 7)


def places(header, rows):
    """A table whose rows end in x and y, which it gives as lon and lat."""
    lines = [",".join(map(str, (*cells, *degrees(x, y)))) for *cells, x, y in rows]
    return "\n".join([f"{header},lon,lat", *lines, ""])


def tags_xml(tags):
    """`tags` is as in "highway=primary maxspeed=20~mph", where a tilde stands for a space."""
    pairs = (tag.replace("~", " ").split("=") for tag in tags.split())
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in pairs)


class Extract:
    """Ways share a node where they share a place, unless they are given nodes of their own."""

    def __init__(self, to_degrees=degrees):
        self.to_degrees = to_degrees
        self.nodes, self.ways, self.relations, self.ids = [], [], [], {}

    def node(self, place, tags=""):
        """A new node, which later ways at this place will use."""
        self.ids[place] = number = len(self.nodes) + 1
        lon, lat = self.to_degrees(*place)
        self.nodes.append(f'<node id="{number}" lon="{lon:.7f}" lat="{lat:.7f}">{tags_xml(tags)}</node>')
        return number

    def way(self, corners, tags=""):
        """A corner is a place, or the id of a node, which the file may lack."""
        ids = [each if isinstance(each, int) else self.ids.get(each) or self.node(each) for each in corners]
        refs = "".join(f'<nd ref="{each}"/>' for each in ids)
        self.ways.append(f'<way id="{len(self.ways) + 1}">{refs}{tags_xml(tags)}</way>')
        return len(self.ways)

    def multipolygon(self, roles, tags):
        """`roles` has "outer" or "inner" for the id of each way."""
        members = "".join(f'<member type="way" ref="{way}" role="{role}"/>' for way, role in roles.items())
        content = members + tags_xml(f"type=multipolygon {tags}")
        self.relations.append(f'<relation id="{len(self.relations) + 1}">{content}</relation>')

    def xml(self, order=list):
        elements = "\n".join(order(self.nodes + self.ways + self.relations))
        return f'<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n{elements}\n</osm>\n'

    def write(self, program, name="map.osm", order=list):
        plain = program.write(name.removesuffix(".pbf"), self.xml(order))
        if name != plain:
            program.tool("osmium", "cat", "--overwrite", "-o", name, plain)
        return name
