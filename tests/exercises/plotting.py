from frc_teach._support.notebook_axes import lone_axes
from frc_teach._support.report import drawing_on
from frc_teach.exercises import Plot


def axes_of(question):
    """A question's plot, as matplotlib draws it."""
    with drawing_on(lone_axes):
        drawn = question.plot()
        return drawn.draw() if isinstance(drawn, Plot) else drawn
