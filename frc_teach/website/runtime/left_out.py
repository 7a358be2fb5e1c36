"""The modules of Python and NumPy that a live site goes without, since no calculation in a page uses them."""

import re

# Patterns for a module's name, by what it is for. A package's modules go with it.
_LEFT_OUT = {
    "networks": r"email http urllib\.(?!parse|__init__)\w+ wsgiref xmlrpc imaplib smtplib ftplib "
    r"poplib mailbox netrc socketserver ipaddress mimetypes stringprep webbrowser logging\.(handlers|config)",
    "terminals": "_pyrepl argparse optparse cmd code pydoc venv zipapp compileall",
    "testing": "unittest doctest pdb bdb trace tracemalloc timeit profile cProfile pstats tabnanny __phello__",
    "reading code": r"modulefinder pyclbr symtable pickletools importlib\.metadata",
    "processes": r"multiprocessing sched concurrent\.(interpreters|futures\.(process|interpreter))",
    "formats": "xml sqlite3 shelve tarfile plistlib wave configparser zoneinfo",
    "systems": r"_(osx|aix|android|apple)_support ctypes\.macholib asyncio\.(windows_\w+|proactor_events)",
    "slower copies of compiled modules": "_pyio _pydatetime _pydecimal",
    "old encodings": r"encodings\.(cp(?!437|125)|mac_|iso2022|iso8859|euc_|shift_|big5|gb|koi8_)\w*",
    "NumPy's tools": r"numpy\.(f2py|testing|matlib|conftest|_pyinstaller|_configtool|linalg\.lapack_lite) "
    r"numpy(\.\w+)*\.(\w*tests|testutils|cversions|_examples|_simd)",
}
_PATTERN = re.compile(rf"({'|'.join(' '.join(_LEFT_OUT.values()).split())})(\.|$)")


def is_left_out(module: str) -> bool:
    return bool(_PATTERN.match(module))
