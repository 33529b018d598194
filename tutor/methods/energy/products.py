"""The sum that every energy method comes down to: real forces times a second set, over the stiffness."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from tutor.mechanics.algebra import antiderivative, at, polynomial, tidy
from tutor.mechanics.strain import Elastic, Portion, State, Strained, Values
from tutor.problem import units
from tutor.problem.formula import X
from tutor.trace.steps import Equation, Step, equation
from tutor.trace.written import Amount, Between, Grouped, Integral, Value, Written, product, total, written


@dataclass(frozen=True)
class Total:
    form: Written
    value: sp.Expr
    step: Step


def integrated(first: sp.Expr, second: sp.Expr | None, length: sp.Expr, stiffness: sp.Expr) -> tuple[Equation, sp.Expr]:
    """The integral of first times second, or of first squared, set up, multiplied out and taken between its limits."""
    limits = X, written(0), written(length)
    factors = (
        Grouped(polynomial(first)) ** 2
        if second is None
        else product(Grouped(polynomial(first)), Grouped(polynomial(second)))
    )
    integrand = tidy(first * (first if second is None else second))
    primitive, over = antiderivative(integrand), written(1) / stiffness
    value = tidy((at(primitive, length) - at(primitive, sp.S.Zero)) / stiffness)
    line = equation(
        product(over, Integral(factors, *limits)),
        product(over, Integral(polynomial(integrand), *limits)),
        product(over, Between(polynomial(primitive), *limits)),
        value,
    )
    return line, value


def _bar(portion: Portion, force: sp.Expr, second: sp.Expr) -> tuple[dict[str, object], list[sp.Expr]]:
    assert portion.EA is not None
    form = product(second, force, portion.length) / portion.EA
    values = [tidy(form.value), sp.S.Zero, sp.S.Zero]
    forms: list[list[Written]] = [[], []]
    for change in portion.lengthenings:
        own = (
            product(second, change.value)
            if change.misfit
            else product(second, Amount(change.alpha, units.NUMBER), change.change, portion.length)
        )
        forms[bool(change.misfit)].append(own)
        values[1 + bool(change.misfit)] += tidy(own.value)
    heat, misfit = (equation(total(own), value) if own else None for own, value in zip(forms, values[1:], strict=True))
    return {"strain": equation(form, values[0]), "heat": heat, "misfit": misfit}, values


def work_done(
    elastic: Elastic,
    portions: Sequence[Portion],
    real: State,
    second: Sequence[Strained],
    reactions: Values,
    kind: str,
    /,
    **data: object,
) -> Total:
    """`second` and `reactions` are the forces of the unit load, or the derivatives of the real ones."""
    rows, integrals, terms = [], [], []
    columns = [sp.S.Zero] * 3
    for portion, strain, other in zip(portions, real.strains, second, strict=True):
        row: dict[str, object] = {"portion": portion, "N": polynomial(strain.axial), "n": polynomial(other.axial)}
        if elastic.kind == "truss":
            cells, values = _bar(portion, strain.axial, other.axial)
            row |= cells
            columns = [a + b for a, b in zip(columns, values, strict=True)]
        else:
            row |= {"M": equation(strain.terms, polynomial(strain.moment)), "m": polynomial(other.moment)}
            for axial, pair, stiffness in (
                (False, (strain.moment, other.moment), portion.EI),
                (True, (strain.axial, other.axial), portion.EA),
            ):
                if stiffness is not None and 0 not in pair:
                    line, value = integrated(*pair, portion.length, stiffness)
                    integrals.append({"portion": portion, "line": line, "axial": axial})
                    terms.append(value)
        rows.append(row)
    columns = list(map(tidy, columns))
    supports = []
    for reaction in elastic.reactions:
        share = reactions[reaction.symbol]
        if reaction.cause != "rigid" and share != 0:
            # The second set's reaction does work as its support gives way.
            give = reaction.give(written(real.values[reaction.symbol])) or written(-reaction.movement.value)
            terms.append(tidy(share * give.value))
            supports.append({"reaction": reaction, "line": equation(product(share, give), terms[-1])})
    form = total(term for term in (*columns, *terms) if term != 0)
    step = Step(
        kind,
        structure=elastic.kind,
        rows=rows,
        integrals=integrals,
        supports=supports,
        sums=list(map(Value, columns)),
        axial=any(portion.EA is not None for portion in portions),
        heat=any(not change.misfit for portion in portions for change in portion.lengthenings),
        misfit=any(change.misfit for portion in portions for change in portion.lengthenings),
        **data,
    )
    return Total(form, tidy(form.value), step)


def strain_energy(elastic: Elastic, state: State) -> Total:
    rows, integrals, terms = [], [], []
    for portion, strain in zip(elastic.portions(None), state.strains, strict=True):
        row: dict[str, object] = {"portion": portion, "N": polynomial(strain.axial)}
        if elastic.kind == "truss":
            form = product(Grouped(written(strain.axial)) ** 2, portion.length) / product(2, portion.EA)
            row["energy"] = equation(form, tidy(form.value))
            terms.append(tidy(form.value))
        else:
            row["M"] = equation(strain.terms, polynomial(strain.moment))
            for axial, force, stiffness in ((False, strain.moment, portion.EI), (True, strain.axial, portion.EA)):
                if stiffness is not None and force != 0:
                    line, value = integrated(force, None, portion.length, 2 * stiffness)
                    integrals.append({"portion": portion, "line": line, "axial": axial})
                    terms.append(value)
        rows.append(row)
    supports = []
    for reaction in elastic.reactions:
        force = written(state.values[reaction.symbol])
        if give := reaction.give(force):
            form = product(written(1) / 2, force, give)
            terms.append(tidy(form.value))
            supports.append({"reaction": reaction, "line": equation(form, terms[-1])})
    form = total(term for term in terms if term != 0)
    axial = any(portion.EA is not None for portion in elastic.portions(None))
    step = Step("stored_energy", structure=elastic.kind, rows=rows, integrals=integrals, supports=supports, axial=axial)
    return Total(form, tidy(form.value), step)
