from pathlib import Path

import yaml


def load_settings():
    return yaml.safe_load(Path("settings.yml").read_text())
