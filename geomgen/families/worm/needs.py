"""What it takes to size a worm pair."""

from geomgen.model.family import Late
from geomgen.model.sizing import Need, Sizing

SIZING = Sizing(
    title="worm pairs",
    needs=(
        Need("torque", "N·m", "Torque on the wheel", "400"),
        Need("ratio", "", "Worm turns for one turn of the wheel", "40"),
        Need("speed", "rpm", "Speed of the worm", "1450"),
    ),
    find=Late(f"{__package__}.sizing", "size"),
    safety=Need("safety", "", "Least rated torque over the torque", "1.25", False),
    count=4,
)
