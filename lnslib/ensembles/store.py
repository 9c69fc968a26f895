"""Results on disk: a log for each setting, only ever appended to, with a checksum on each line.

A line is `<digest> <JSON list of [metric, instance, value]>`, and the digest covers the log's name
too. A line that is cut off, damaged or interleaved with another build's fails its check and is
passed over, so its values are computed again.
"""

import json
import os
import warnings
from pathlib import Path
from typing import Any

import platformdirs

from lnslib.ensembles.fingerprint import digest

Values = dict[tuple[str, int], Any]


def cache_folder() -> Path:
    return Path(os.environ.get("LNSLIB_CACHE") or platformdirs.user_cache_dir("lnslib")).absolute()


class Store:
    def __init__(self, enabled: bool) -> None:
        self.folder = cache_folder() / "ensembles"
        self.readable = self.writable = enabled

    def load(self, key: str) -> Values:
        try:
            text = (self.folder / key).read_text("ascii", "replace") if self.readable else ""
        except OSError:
            return {}
        values: Values = {}
        for line in text.split("\n"):
            check, _, payload = line.partition(" ")
            if check == digest([key, payload]):
                values.update({(name, index): value for name, index, value in json.loads(payload)})
        return values

    def add(self, key: str, values: Values) -> None:
        if not self.writable:
            return
        payload = json.dumps([[*place, value] for place, value in values.items()])
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with open(self.folder / key, "ab") as log:
                # The leading newline closes any line that a killed writer left open.
                log.write(f"\n{digest([key, payload])} {payload}\n".encode())
        except OSError as error:
            self.writable = False
            warnings.warn(
                f"results are not being cached in {self.folder}: {error.strerror}. "
                "Set LNSLIB_CACHE to a folder with room.",
                stacklevel=2,
            )
