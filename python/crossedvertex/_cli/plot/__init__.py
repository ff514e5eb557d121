"""The picture of the integrals: `curves` has what is drawn, `labels` what is written, and `figure` lays both out."""

from .figure import FORMATS, check_resolution, destination, figure, save

__all__ = ["FORMATS", "check_resolution", "destination", "figure", "save"]
