"""What it takes to size a roller screw."""

from geomgen.model.family import Late
from geomgen.model.sizing import Need, Sizing

SIZING = Sizing(
    title="roller screws",
    needs=(
        Need("force", "N", "Axial force", "20 kN"),
        Need("lead", "mm", "Travel for one turn", "10"),
        Need("stroke", "mm", "Travel from end to end", "300"),
        Need("life", "million turns", "L10 life; or give km, strokes, cycles or hours", "50"),
        Need("speed", "rpm", "Speed, for the critical speed and a life in hours", "600", False),
    ),
    find=Late(f"{__package__}.sizing", "size"),
    safety=Need("safety", "", "Least factor against denting, buckling and yield", "2", False),
    count=3,
)
