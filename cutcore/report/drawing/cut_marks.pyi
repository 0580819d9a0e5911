from ..content.plan_view import Page, PlanView
from .shapes import Drawing

MARGIN: int

def with_cuts(view: PlanView, page: Page, sheet: Drawing, scale: float) -> Drawing: ...
