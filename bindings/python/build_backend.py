"""Builds a wheel that holds the package and the runtime image. It needs a JDK and Maven, and nothing from Python."""

import base64
import hashlib
import shutil
import stat
import subprocess
import sysconfig
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE.parents[1]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The hook of PEP 517, which returns the name of the file that it made."""
    image = _build_image()
    sources = PACKAGE / "src"
    files = {path.relative_to(sources).as_posix(): path for path in sources.rglob("*") if path.suffix != ".pyc"}
    files |= {f"oamp/image/{path.relative_to(image).as_posix()}": path for path in image.rglob("*")}

    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    name, info = f"oamp-{version}-{tag}.whl", f"oamp-{version}.dist-info"
    files[f"{info}/licenses/LICENSE"] = ROOT / "LICENSE"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        record = [
            _add(wheel, entry, path.read_bytes(), executable=bool(path.stat().st_mode & stat.S_IXUSR))
            for entry, path in sorted(files.items())
            if path.is_file()
        ]
        layout = f"Wheel-Version: 1.0\nGenerator: oamp\nRoot-Is-Purelib: false\nTag: {tag}\n"
        record.append(_add(wheel, f"{info}/WHEEL", layout.encode()))
        record.append(_add(wheel, f"{info}/METADATA", _metadata(str(version)).encode()))
        _add(wheel, f"{info}/RECORD", "".join([*record, f"{info}/RECORD,,\n"]).encode())
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Refuses, since the sources are the whole repository."""
    raise SystemExit("oamp has no source distribution: build a wheel in a clone, or install from its git URL")


def _build_image() -> Path:
    maven = shutil.which("mvn")
    if not (ROOT / "pom.xml").is_file():
        raise SystemExit(f"{PACKAGE} must lie in a whole clone of oamp, whose Java it builds")
    if maven is None:
        raise SystemExit("Building oamp needs Maven and JDK 17 or later: install them, or install a built wheel")
    if subprocess.run([maven, "-B", "-q", "package", "-Pimage", "-Dmaven.test.skip"], cwd=ROOT).returncode != 0:
        raise SystemExit("Maven could not build oamp's image; its messages are above")
    return ROOT / "oamp-cli" / "target" / "image"


def _metadata(version: str) -> str:
    project = tomllib.loads((PACKAGE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", project["name"]),
        ("Version", version),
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
