"""Adds the Java to what hatchling builds. A wheel holds the runtime image, and so takes a JDK and Maven."""

import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGE = Path(__file__).resolve().parent
# A source distribution carries the Java with it.
ROOT = PACKAGE / "java" if (PACKAGE / "java").is_dir() else PACKAGE.parents[1]


class JavaHook(BuildHookInterface):  # type: ignore[type-arg]
    """An editable install gets nothing: it runs the clone's launcher, which builds whatever is out of date."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Name the files to add."""
        if self.target_name == "sdist":
            build_data["force_include"] |= {
                str(path): f"java/{path.relative_to(ROOT).as_posix()}" for path in _sources()
            }
        elif version != "editable":
            build_data["force_include"][str(_build_image())] = "oamp/image"
            build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
            build_data["pure_python"] = False


def _sources() -> list[Path]:
    modules = ElementTree.parse(ROOT / "pom.xml").iterfind("{*}modules/{*}module")
    parts = [f"{module.text}/{part}" for module in modules for part in ("pom.xml", "src/main", "src/image")]
    return [ROOT / part for part in ("LICENSE", "pom.xml", ".mvn", *parts) if (ROOT / part).exists()]


def _build_image() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building oamp needs Maven and JDK 17 or later: install them, or install a built wheel")
    if subprocess.run([maven, "-B", "-q", "package", "-Pimage", "-Dmaven.test.skip"], cwd=ROOT).returncode != 0:
        raise SystemExit("Maven could not build oamp's image; its messages are above")
    return ROOT / "oamp-cli" / "target" / "image"
