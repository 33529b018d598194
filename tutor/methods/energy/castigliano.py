"""Castigliano's second theorem: a movement is the derivative of the strain energy with respect to its load."""

from __future__ import annotations

from dataclasses import replace

import sympy as sp

from tutor.mechanics.algebra import polynomial, tidy
from tutor.mechanics.strain import Loading, Probe, State, Strained
from tutor.methods.energy.method import EnergyMethod, rate
from tutor.methods.energy.products import Total, work_done
from tutor.methods.working import Derived
from tutor.trace.steps import Step, equation
from tutor.trace.written import Unknown, Written


class Castigliano(EnergyMethod):
    def _sum(self, probe: Probe | None, general: State, letter: sp.Symbol, value: sp.Expr, **data: object) -> Total:
        """Differentiate first, and only then give the letter its value."""
        rates, reactions = rate(general, letter)
        put = {letter: value}
        strains = [Strained(tidy(s.moment.xreplace(put)), tidy(s.axial.xreplace(put))) for s in general.strains]
        real = replace(
            general, strains=strains, values={key: tidy(v.xreplace(put)) for key, v in general.values.items()}
        )
        forces = [{"M": equation(s.terms, polynomial(s.moment)), "N": polynomial(s.axial)} for s in general.strains]
        portions = self.elastic.portions(probe)
        data |= {"general": forces, "letter": letter, "value": value, "sketch": general.sketch, "probe": probe}
        return work_done(self.elastic, portions, real, rates, reactions, "differentiate", **data)

    def gap_at(self, redundant: Unknown) -> Total:
        first = redundant == next(iter(self.elastic.redundants))
        return self._sum(None, self.elastic.real(None, {}), redundant, redundant, statics=[], own=False, first=first)

    def movement(self, probe: Probe, name: Written) -> Derived:
        load, own, size = next(
            (each for each in self.elastic.point_loads() if measures(each[1], probe)), (None, probe, sp.S.Zero)
        )
        own = replace(own, side=probe.side, member=probe.member)
        # A load that is a letter may appear elsewhere too, so it gets a letter of its own all the same.
        letter = Unknown("Q" if probe.direction else "M_{Q}").twin(next(self._tags))
        self.unknowns[letter] = size
        loading = Loading(extra=(own, letter), without=load, redundants=self.redundants)
        general = self.solved_under(loading, lower=False, put={letter: size})
        summed = self._sum(
            own,
            general,
            letter,
            size,
            statics=general.steps,
            own=load is not None,
            first=True,
            released=bool(self.redundants),
        )
        step = Step("energy_movement", [summed.step, self.along_probe(own, name, summed)])
        return Derived(tidy(self.sign_of(own) * summed.value), step)


def measures(load: Probe, probe: Probe) -> bool:
    """Whether a load moves through just the movement that a probe measures."""
    member = probe.member if probe.member and probe.at in probe.member.pinned else None
    return (
        load.at == probe.at
        and load.quantity == probe.quantity
        and (load.member if load.member and load.at in load.member.pinned else None) is member
    )
