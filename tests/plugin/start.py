"""The start of each script that runs in QGIS's own Python. The argument is the folder of plugins."""

import os
import sys

from qgis import core

application = core.QgsApplication([], True)
application.initQgis()
sys.path += [f"{application.pkgDataPath()}/python/plugins", sys.argv[1]]
plugin = __import__("maxexposure_qgis").classFactory(None)
plugin.initGui()


def finish():
    """QGIS may crash while Python takes it apart."""
    sys.stdout.flush()
    os._exit(0)
