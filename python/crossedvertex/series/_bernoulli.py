"""The Bernoulli variable t, which moves the branch points to infinity so that a series converges faster.

t = log((x - a) / (x0 - a))                  beside one branch point a, 0 or -4
t = log((x + 4) / (x0 + 4)) - log(x / x0)    between the two
"""

from ._points import Context, Number, Point


def is_between_branch_points(point: Point) -> bool:
    return -4 < point.real < 0


def nearest_branch_point(point: Point) -> int:
    return -4 if point.real < -2 else 0


def bernoulli_coefficients(ctx: Context, point: Point, taylor: list[Number]) -> list[Number]:
    """Turn the coefficients of (x - x0)^n into as many coefficients of t^n.

    The sums cancel by two thirds of a digit for each term: the context must carry that much to spare.
    """
    centre = point.centre(ctx)
    # dx/dt as a polynomial in x - x0.
    if is_between_branch_points(point):
        velocity = [-centre * (centre + 4) / 4, -(centre + 2) / 2, -ctx.one / 4]
    else:
        velocity = [centre - nearest_branch_point(point), ctx.one]
    coefficients = []
    # `taylor` is the n-th derivative by t over n!, as a series in x - x0.
    for n in range(len(taylor)):
        coefficients.append(taylor[0])
        slope = [m * coefficient for m, coefficient in enumerate(taylor)][1:]
        taylor = [
            ctx.fdot((factor, slope[m - j]) for j, factor in enumerate(velocity) if j <= m) / (n + 1)
            for m in range(len(slope))
        ]
    return coefficients
