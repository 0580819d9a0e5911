from ..content.plan_view import Page, PlanView
from .shapes import Drawing

def draw_parts(
    sheet: Drawing, view: PlanView, page: Page, scale: float, letters: float
) -> None: ...
