"""What NetworkX reads as it is imported. Outside the package, this loads no library and no NumPy."""

from typing import Any


def get_info() -> dict[str, Any]:
    note = "Exact. Declines weights that a double does not hold exactly."
    return {
        "backend_name": "oddcut",
        "project": "oddcut",
        "package": "oddcut",
        "short_summary": "Fast, exact weighted matching.",
        "functions": {
            "max_weight_matching": {"additional_docs": note},
            "min_weight_matching": {"additional_docs": note},
        },
    }
