"""Runs river models on an Anabranch server. The generated messages and stubs are in `anabranch.v1`."""

from anabranch.client import AnabranchError, Client, Day, Run

__all__ = ["AnabranchError", "Client", "Day", "Run"]
