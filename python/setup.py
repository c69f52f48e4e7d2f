"""Has Maven build the jar that the package holds, when it is built from wold's repository."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
JAR = HERE / "src/wold/java/wold.jar"


def is_stale() -> bool:
    """Whether the jar is missing or older than the Java source. A source distribution has the jar and no source."""
    sources = [file for part in ("core", "io", "cli") for file in ROOT.glob(f"wold-{part}/src/main/**/*.*")]
    return not JAR.exists() or any(file.stat().st_mtime > JAR.stat().st_mtime for file in sources)


if is_stale():
    if not (ROOT / "wold-cli").is_dir():
        raise SystemExit("wold: the jar is missing. Install from wold's whole repository, or from a built package.")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("wold: building from source needs Maven 3.8 and a JDK of version 17 or later on the PATH.")
    arguments = ["--batch-mode", "--quiet", "-Dlauncher", "-Dmaven.test.skip", "-pl", "wold-cli", "-am", "package"]
    if subprocess.run([maven, *arguments], cwd=ROOT, check=False).returncode != 0:
        raise SystemExit("wold: the build failed. It needs a JDK of version 17 or later; Maven's messages are above.")

setup()
