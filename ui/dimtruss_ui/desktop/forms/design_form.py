"""Design settings, the limits of sizing, and the title block."""

from __future__ import annotations

from typing import Any

from dimtruss.eurocode import SHEAR_FACTORS, STRESS_AREAS_MM2, Bolt
from dimtruss.project import RESISTANCE_FACTORS, KeyPath, Project, with_language
from dimtruss.sections import steels
from dimtruss_ui.desktop.forms.form import Form
from dimtruss_ui.desktop.forms.languages import LanguageField
from dimtruss_ui.desktop.forms.own_copies import OwnCopiesDialog
from dimtruss_ui.desktop.forms.pickers import LogoField, NotesField, TickList
from dimtruss_ui.desktop.forms.sizing_rows import SizingRows
from dimtruss_ui.desktop.forms.truss_form import section_names
from dimtruss_ui.desktop.state.document import Document
from dimtruss_ui.desktop.state.wording import type_on_view
from dimtruss_ui.desktop.translation import filled, number_text


class DesignForm(SizingRows):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        tr = self.tr
        self.group(tr("Basis"))
        editions = [("EN2006", "EN, 2006"), ("ENV1996", "ENV, 1996")]
        self.choice("design.edition", editions, tr("Of Eurocode 3, part 1-3."))
        self._steel = self.choice("design.steel", tip=tr("Of the channels and the web plates."))
        limit = tr("The span, divided by this, is the most that the truss may deflect.")
        self.number("design.deflection_limit", tip=limit)

        stiffness = tr(
            "Horizontal, of each pinned support, where there are several. Empty: the truss is checked both "
            "with them rigid and with them released."
        )
        self.number("design.support_stiffness_kn_mm", "kN/mm", stiffness, tr("unknown"))

        self.group(tr("Held sideways"))
        purlins = tr(
            "With which each purlin holds the top chord sideways, its cleat and the roof’s bracing included. "
            "Too low a value fails the design. Empty: rigid. Restraint forces lists what each needs."
        )
        self.number("design.purlin_stiffness_kn_mm", "kN/mm", purlins, tr("rigid"))
        restraints = tr(
            "With which each restraint holds the bottom chord sideways, its fixings included. Too low a "
            "value fails the design. Empty: rigid. Restraint forces lists what each needs."
        )
        self.number("design.restraint_stiffness_kn_mm", "kN/mm", restraints, tr("rigid"))

        self.group(tr("Joints and splices"))
        bolts = [Bolt(size, grade).name for grade in SHEAR_FACTORS for size in STRESS_AREAS_MM2]
        self.choice("design.bolts", [(name, name) for name in bolts])
        self.kept_bolts = self.note()
        self.number("design.bolts_per_flange", tip=tr("At each end of a brace."))
        joined = [("web_and_flanges", tr("Web and flanges")), ("web_only", tr("Web only"))]
        self.choice("design.ridge_joint", joined, tr("The ridge joint too."))
        self.choice("design.ridge_type", [("gusset", tr("Gusset")), ("end_plate", tr("End plates"))])
        plates = [(name, name) for name in ("S235", "S275", "S355")]
        self.choice("design.plate_steel", plates, tr("Of splice, gusset and end plates."))
        longest = tr("The longest piece of chord. Splices are placed to keep to it.")
        self.number("design.transport_length_m", "m", longest)

        self.add_sizing()
        self.add_prices()

        self.group(tr("Stock for this project"), folded=True)
        label = tr("Size only from these. With none ticked, from all that the catalogue has in stock.")
        self._stock = TickList(10)
        self.bind("sizing.stock", self._stock, wide=True, caption=label)

        self.group(tr("Partial factors and detailing"), folded=True)
        self.number("design.gamma_m0")
        self.number("design.gamma_m1")
        self.number("design.gamma_m2")
        self.number("design.gamma_m5")
        self._raised = self.note()
        end = tr("From a brace’s last bolt to its cut end, in bolt diameters.")
        self.number("design.end_distance_d", "d", end)
        self.number("design.pitch_d", "d", tr("In bolt diameters."))
        slip = tr(
            "Multiplies the elastic deflection. Empty: 1.2, or 1.45 where splices connect the web only."
        )
        self.number("design.slip_factor", tip=slip)
        bearing = tr("Of a purlin or a point load on a chord between posts, for web crippling. Empty: 50 mm.")
        self.number("design.bearing_length_mm", "mm", bearing)
        methods = [("spring", tr("Spring model")), ("finite_strip", tr("Finite strips"))]
        self.choice("design.distortional", methods)

        self.group(tr("Carried by the project"), folded=True)
        self.note(tr("A project keeps its own copy of the sections, steel and annex that it uses."))
        self.button(tr("Sections, steels and annexes…"), self._show_carried)

    def refresh(self) -> None:
        project = self.document.project
        grades = dict.fromkeys([*(steel.name for steel in steels()), *(own.name for own in project.steels)])
        self._steel.set_choices((name, name) for name in grades)
        self._stock.set_choices(
            [(n, n) for n in dict.fromkeys([*section_names(project), *project.sizing.stock])]
        )
        self._show_raised_factors()
        is_stated = project.design.support_stiffness_kn_mm is not None
        self.rows["design.support_stiffness_kn_mm"].set_visible(is_stated or project.columns is None)
        self.kept_bolts.setText(f"{type_on_view(self.document)} {self._bolts_in_sizing()}".strip())
        super().refresh()

    def _bolts_in_sizing(self) -> str:
        tr, project = self.tr, self.document.project
        allowed, one_size = project.sizing.bolts, project.sizing.one_bolt_size
        locks = {
            member.id: (member.bolts or project.design.bolts).split()[0]
            for member in project.members
            if member.locked and member.id.startswith(("P", "D"))
        }
        if not one_size:
            locks = {brace: size for brace, size in locks.items() if allowed and size not in allowed}
        braces, kept = ", ".join(locks), ", ".join(dict.fromkeys(locks.values()))
        if locks and one_size:
            return filled(
                tr("The lock on {} keeps {}, and sizing gives that to the other braces too."), braces, kept
            )
        if not allowed:
            return tr("Sizing chooses the size, until you choose one.")
        if locks:
            text = tr(
                "The lock on {} keeps {}. Except for locks and their mirror images, sizing keeps to {}."
            )
            return filled(text, braces, kept, ", ".join(allowed))
        return filled(tr("Sizing keeps to {}."), ", ".join(allowed))

    def _show_raised_factors(self) -> None:
        result, raised = self.document.result, []
        for key in RESISTANCE_FACTORS if result else ():
            if result and (used := getattr(result.inputs.basis, key)) > getattr(result.project.design, key):
                raised.append(f"γ{key[-2:].upper()} = {number_text(used)}")
        self._raised.setText(filled(self.tr("The annex’s are higher, and hold: {}"), "; ".join(raised)))
        self._raised.setVisible(bool(raised))

    def _show_carried(self) -> None:
        dialog = OwnCopiesDialog(self.document, self)
        dialog.exec()
        dialog.deleteLater()


class InfoForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__(document, ("project",))
        tr = self.tr
        self.group(tr("Title block"))
        for key in ("name", "client", "location"):
            self.text(key, wide=True)
        for key in ("number", "revision", "date", "designer", "checker"):
            self.text(key)
        tip = tr("Of the report, the drawings and the lists. The project keeps it.")
        self.bind("language", LanguageField(), tip)
        self.text("company", wide=True)
        self.bind("logo_base64", LogoField(), tr("A PNG or JPEG of up to 2 MB."), wide=True)
        self.bind("notes", NotesField(), wide=True)

    def written(self, project: Project, path: KeyPath, value: Any) -> Project:
        if path == ("project", "language"):
            return with_language(project, value)
        return super().written(project, path, value)
