"""Builds the package, with nothing from Python. A wheel holds the runtime image, and so takes a JDK and Maven."""

import base64
import hashlib
import io
import shutil
import stat
import subprocess
import sysconfig
import tarfile
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

PACKAGE = Path(__file__).resolve().parent
# A source distribution carries the Java with it.
ROOT = PACKAGE / "java" if (PACKAGE / "java").is_dir() else PACKAGE.parents[1]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of PEP 517, which returns the name of the file that it made."""
    files = _files(PACKAGE / "src", "", "**/*") | _files(_build_image(), "oamp/image/", "**/*")
    return _write_wheel(wheel_directory, files, {})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of PEP 660. The package then runs the clone's launcher, which builds whatever is out of date."""
    return _write_wheel(wheel_directory, {}, {"oamp.pth": f"{PACKAGE / 'src'}\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The hook of PEP 517 for the sources: the package's own, and those of the modules in the image."""
    files = _files(PACKAGE, "", "pyproject.toml", "build_backend.py", "src/**/*")
    files |= _files(ROOT, "java/", "LICENSE", "pom.xml", ".mvn/*")
    for module in _pom().iterfind("{*}modules/{*}module"):
        files |= _files(
            ROOT, "java/", *(f"{module.text}/{part}" for part in ("pom.xml", "src/main/**/*", "src/image/**/*"))
        )
    files["LICENSE"] = ROOT / "LICENSE"
    contents = {name: path.read_bytes() for name, path in files.items()} | {"PKG-INFO": _metadata().encode()}
    stem = f"oamp-{_version()}"
    with tarfile.open(Path(sdist_directory) / f"{stem}.tar.gz", "w:gz") as archive:
        for name, content in sorted(contents.items()):
            entry = tarfile.TarInfo(f"{stem}/{name}")
            entry.size, entry.mtime = len(content), int(files.get(name, Path(__file__)).stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return f"{stem}.tar.gz"


def _files(folder: Path, prefix: str, *patterns: str) -> dict[str, Path]:
    """Those that match, by their names in an archive."""
    paths = (path for pattern in patterns for path in folder.glob(pattern) if path.is_file() and path.suffix != ".pyc")
    return {prefix + path.relative_to(folder).as_posix(): path for path in paths}


def _write_wheel(wheel_directory: str, files: dict[str, Path], texts: dict[str, str]) -> str:
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    name, info = f"oamp-{_version()}-{tag}.whl", f"oamp-{_version()}.dist-info"
    texts[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: oamp\nRoot-Is-Purelib: false\nTag: {tag}\n"
    texts[f"{info}/METADATA"] = _metadata()
    files[f"{info}/licenses/LICENSE"] = ROOT / "LICENSE"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        record = [
            _add(wheel, entry, path.read_bytes(), executable=bool(path.stat().st_mode & stat.S_IXUSR))
            for entry, path in sorted(files.items())
        ]
        record += [_add(wheel, entry, text.encode()) for entry, text in texts.items()]
        _add(wheel, f"{info}/RECORD", "".join([*record, f"{info}/RECORD,,\n"]).encode())
    return name


def _pom() -> ElementTree.Element:
    if not (ROOT / "pom.xml").is_file():
        raise SystemExit(f"{PACKAGE} must lie in a whole clone of oamp, whose Java it builds")
    return ElementTree.parse(ROOT / "pom.xml").getroot()


def _version() -> str:
    return _pom().findtext("{*}version", "")


def _build_image() -> Path:
    _pom()
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building oamp needs Maven and JDK 17 or later: install them, or install a built wheel")
    if subprocess.run([maven, "-B", "-q", "package", "-Pimage", "-Dmaven.test.skip"], cwd=ROOT).returncode != 0:
        raise SystemExit("Maven could not build oamp's image; its messages are above")
    return ROOT / "oamp-cli" / "target" / "image"


def _metadata() -> str:
    project = tomllib.loads((PACKAGE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", project["name"]),
        ("Version", _version()),
        ("Summary", project["description"]),
        ("License-Expression", project["license"]),
        ("License-File", "LICENSE"),
        ("Requires-Python", project["requires-python"]),
        *(("Requires-Dist", dependency) for dependency in project["dependencies"]),
    ]
    return "".join(f"{key}: {value}\n" for key, value in fields)


def _add(wheel: zipfile.ZipFile, name: str, content: bytes, *, executable: bool = False) -> str:
    """Writes an entry, and returns its line for RECORD."""
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (stat.S_IFREG | (0o755 if executable else 0o644)) << 16
    wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"
