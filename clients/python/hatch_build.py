"""Generates the gRPC stubs from the repository's contracts, whenever the package is built."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Stubs(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        source = Path(self.root, "src")
        contracts = Path(self.root, "../../proto/src/main/protobuf").resolve()
        outputs = [f"--{kind}_out={source}" for kind in ("python", "grpc_python", "mypy", "mypy_grpc")]
        files = sorted(map(str, contracts.rglob("*.proto")))
        subprocess.run([sys.executable, "-m", "grpc_tools.protoc", f"-I{contracts}", *outputs, *files], check=True)
        (source / "anabranch/v1/__init__.py").touch()
