"""Reading a sum of integrals in the user's own notation. No text is ever run as code.

`source` clears a text of comments, `parser` works it out with the `arithmetic` of linear forms, and `scope` says what
its names mean. `propagators` reads another family, `routing` finds its change of momenta, and `foreign`
makes that change. `terms` joins them all.
"""

from .terms import SumTerms

__all__ = ["SumTerms"]
