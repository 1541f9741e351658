"""The analyses and studies. PythonSignatureTests writes this file from the declared settings."""

from __future__ import annotations

from typing import Literal, Mapping

from ._analysis import Result, analyse
from ._studies import Study, study
from ._types import ByColumn, Labels, Number, Profiles, Scenario, Table


def compare(
    frame: Table,
    *,
    group: str | None = None,
    groups: Labels | None = None,
    control: str | None = None,
    time: str | None = None,
    start: str | None = None,
    end: str | None = None,
    event: str | None = None,
    event_value: Labels | ByColumn | None = None,
    censor: str | None = None,
    where: Labels | ByColumn | None = None,
    id: str | None = None,
    missing: Labels | ByColumn | None = None,
    factor: Labels | None = None,
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    encoding: str | None = None,
    covariates: Labels | None = None,
    incidence: Labels | None = None,
    latency: Labels | None = None,
    model: Literal[
        "cox", "exponential", "weibull", "gamma", "lognormal", "loglogistic", "gompertz", "gengamma", "aft", "local",
    ] | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    firth: bool = False,
    background_hazard: str | None = None,
    at: Profiles | None = None,
    life_table: Table | None = None,
    match: Labels | ByColumn | None = None,
    smr: Number | None = None,
    bandwidth: Mapping[str, float] | None = None,
    reference: Labels | ByColumn | None = None,
    weights: str | None = None,
    entry: str | None = None,
    propensity: Labels | None = None,
    target: Literal["all", "first", "overlap"] | None = None,
    standardize: bool = False,
    strata: Labels | None = None,
    competing_value: Labels | None = None,
    cluster: str | None = None,
    count: str | None = None,
    landmark: Number | None = None,
    horizon: Number | Literal["auto"] | None = None,
    rmst: Number | None = None,
    utility: tuple[float, float] | None = None,
    small_sample: bool = False,
    sensitivity: bool = False,
    late_time: Number | None = None,
    life_years: Number | None = None,
    discount: Number | None = None,
    time_unit: str | None = None,
    permutations: int | None = None,
    inner_bootstrap: int | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    null: Number | None = None,
    two_sided: Literal["tails", "absolute"] | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    bootstrap: int | None = None,
    bootstrap_scheme: Literal["plain", "by-status"] | None = None,
    level: Number | None = None,
    seed: int | None = None,
    threads: int | None = None,
    by: str | None = None,
) -> Result:
    """Compare groups' cure fractions and MSTs.

    Args:
        frame: A DataFrame, or the name of a file in any format that the command reads.
        group: The column of group labels [default: group].
        groups: The groups to compare; differences are A - B [default: all, sorted].
        control: Compare every other group with this one only.
        time: The column of times to the event or to censoring [default: time].
        start: In place of ``time``: the dates from which days are counted.
        end: With ``start``: the dates of the event or of censoring.
        event: The column that tells events from censorings [default: status, or event].
        event_value: The codes or labels that are events; all others are censorings.
        censor: In place of ``event``: a column where 0 is an event, as CDISC's CNSR.
        where: Keep the rows with, say, stage=II,III or age<65; repeatable.
        id: The subjects' identifiers; several rows are joined by ``entry``, or refused.
        missing: More codes for a missing value, as 999,unknown or COLUMN=99; repeatable.
        factor: Read a covariate as categories; repeatable.
        sheet: An Excel sheet's name or number, an .rda file's data frame, or a zipped file.
        decimal: The decimal mark, if the numbers do not show it.
        date_order: The order of day and month, if the dates do not show it.
        encoding: A text file's encoding [default: UTF-8, UTF-16 or Windows-1252].
        covariates: Covariates for both the chance of cure and the times of the uncured.
        incidence: Covariates that act only on the chance of cure.
        latency: Covariates that act only on the times of the uncured.
        model: The model: cox, exponential, weibull, gamma, lognormal, loglogistic, gompertz, gengamma, aft, local
            [default with covariates: cox].
        link: The link for the probability of being uncured [default: logit].
        firth: Add Firth's penalty, for a subgroup with all or none cured.
        background_hazard: For a parametric model: each subject's population hazard at exit.
        at: Covariate values to estimate at; repeatable. Others take the mean or the commonest level.
        life_table: For a parametric model: population mortality, by age, sex and year.
        match: The columns for ``life_table``; also male=CODE,female=CODE.
        smr: Multiply the life table's hazards by X [default: 1].
        bandwidth: For ``model="local"``: how far from a profile subjects count.
        reference: The level of a covariate that the others are compared with; repeatable.
        weights: The column of sampling weights.
        entry: Delayed entry: the time after which each subject is at risk.
        propensity: Adjust for these covariates by inverse probability weights.
        target: Whom the propensity's weights stand for [default: all].
        standardize: Adjust for the covariates by averaging the models over all subjects.
        strata: The columns that randomisation was stratified by.
        competing_value: The event column's codes or labels that are competing events.
        cluster: The column of clusters, such as centres or families.
        count: The column that says how many subjects each row stands for.
        landmark: Estimate the mean residual time of the uncured who outlast T.
        horizon: Count only the events up to time T, which any follow-up can answer.
        rmst: Add the restricted mean difference up to TAU.
        utility: Add the difference in W1 p + W2 (1 - p) MST, where p is cure.
        small_sample: Add an interval for the MST that allows for an unseen tail.
        sensitivity: Add how many late events would change the conclusions.
        late_time: For ``sensitivity``: when the late events happen [default: 1.5 times the last time].
        life_years: Add a parametric model's mean survival up to TAU, in the unit of the times.
        discount: The yearly discount of the life-years, such as 0.035 [default: 0].
        time_unit: The unit of the times, such as days, weeks, months or years.
        permutations: The number of permutations [default: 9999; 499 in a study; 0 with a model, weights or clusters].
        inner_bootstrap: The bootstrap resamples within each permutation [default: 100].
        alternative: The tests' alternative [default: two-sided, or a scenario's own].
        null: The difference in MST under the null hypothesis [default: 0].
        two_sided: The two-sided permutation rule [default: tails].
        variance: How a model's standard errors are found [default: bootstrap].
        bootstrap: The number of bootstrap resamples [default: 1000].
        bootstrap_scheme: How the bootstrap draws subjects; by-status is smcure's [default: plain].
        level: The confidence level [default: 0.95].
        seed: The seed of all resampling [default: 1].
        threads: The most threads to use; it never changes a result [default: all cores].
        by: One analysis for each value of this column.
    """
    return analyse("compare", locals())


def fit(
    frame: Table,
    *,
    time: str | None = None,
    start: str | None = None,
    end: str | None = None,
    event: str | None = None,
    event_value: Labels | ByColumn | None = None,
    censor: str | None = None,
    where: Labels | ByColumn | None = None,
    id: str | None = None,
    missing: Labels | ByColumn | None = None,
    factor: Labels | None = None,
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    encoding: str | None = None,
    covariates: Labels | None = None,
    incidence: Labels | None = None,
    latency: Labels | None = None,
    model: Literal[
        "cox", "exponential", "weibull", "gamma", "lognormal", "loglogistic", "gompertz", "gengamma", "aft", "local",
    ] | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    firth: bool = False,
    background_hazard: str | None = None,
    at: Profiles | None = None,
    life_table: Table | None = None,
    match: Labels | ByColumn | None = None,
    smr: Number | None = None,
    bandwidth: Mapping[str, float] | None = None,
    reference: Labels | ByColumn | None = None,
    weights: str | None = None,
    entry: str | None = None,
    cluster: str | None = None,
    count: str | None = None,
    landmark: Number | None = None,
    horizon: Number | Literal["auto"] | None = None,
    life_years: Number | None = None,
    discount: Number | None = None,
    time_unit: str | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    bootstrap: int | None = None,
    bootstrap_scheme: Literal["plain", "by-status"] | None = None,
    level: Number | None = None,
    seed: int | None = None,
    threads: int | None = None,
    by: str | None = None,
) -> Result:
    """Fit one mixture cure model to all rows.

    Args:
        frame: A DataFrame, or the name of a file in any format that the command reads.
        time: The column of times to the event or to censoring [default: time].
        start: In place of ``time``: the dates from which days are counted.
        end: With ``start``: the dates of the event or of censoring.
        event: The column that tells events from censorings [default: status, or event].
        event_value: The codes or labels that are events; all others are censorings.
        censor: In place of ``event``: a column where 0 is an event, as CDISC's CNSR.
        where: Keep the rows with, say, stage=II,III or age<65; repeatable.
        id: The subjects' identifiers; several rows are joined by ``entry``, or refused.
        missing: More codes for a missing value, as 999,unknown or COLUMN=99; repeatable.
        factor: Read a covariate as categories; repeatable.
        sheet: An Excel sheet's name or number, an .rda file's data frame, or a zipped file.
        decimal: The decimal mark, if the numbers do not show it.
        date_order: The order of day and month, if the dates do not show it.
        encoding: A text file's encoding [default: UTF-8, UTF-16 or Windows-1252].
        covariates: Covariates for both the chance of cure and the times of the uncured.
        incidence: Covariates that act only on the chance of cure.
        latency: Covariates that act only on the times of the uncured.
        model: The model: cox, exponential, weibull, gamma, lognormal, loglogistic, gompertz, gengamma, aft, local
            [default with covariates: cox].
        link: The link for the probability of being uncured [default: logit].
        firth: Add Firth's penalty, for a subgroup with all or none cured.
        background_hazard: For a parametric model: each subject's population hazard at exit.
        at: Covariate values to estimate at; repeatable. Others take the mean or the commonest level.
        life_table: For a parametric model: population mortality, by age, sex and year.
        match: The columns for ``life_table``; also male=CODE,female=CODE.
        smr: Multiply the life table's hazards by X [default: 1].
        bandwidth: For ``model="local"``: how far from a profile subjects count.
        reference: The level of a covariate that the others are compared with; repeatable.
        weights: The column of sampling weights.
        entry: Delayed entry: the time after which each subject is at risk.
        cluster: The column of clusters, such as centres or families.
        count: The column that says how many subjects each row stands for.
        landmark: Estimate the mean residual time of the uncured who outlast T.
        horizon: Count only the events up to time T, which any follow-up can answer.
        life_years: Add a parametric model's mean survival up to TAU, in the unit of the times.
        discount: The yearly discount of the life-years, such as 0.035 [default: 0].
        time_unit: The unit of the times, such as days, weeks, months or years.
        variance: How a model's standard errors are found [default: bootstrap].
        bootstrap: The number of bootstrap resamples [default: 1000].
        bootstrap_scheme: How the bootstrap draws subjects; by-status is smcure's [default: plain].
        level: The confidence level [default: 0.95].
        seed: The seed of all resampling [default: 1].
        threads: The most threads to use; it never changes a result [default: all cores].
        by: One analysis for each value of this column.
    """
    return analyse("fit", locals())


def models(
    frame: Table,
    *,
    group: str | None = None,
    time: str | None = None,
    start: str | None = None,
    end: str | None = None,
    event: str | None = None,
    event_value: Labels | ByColumn | None = None,
    censor: str | None = None,
    where: Labels | ByColumn | None = None,
    id: str | None = None,
    missing: Labels | ByColumn | None = None,
    factor: Labels | None = None,
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    encoding: str | None = None,
    covariates: Labels | None = None,
    incidence: Labels | None = None,
    latency: Labels | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    firth: bool = False,
    background_hazard: str | None = None,
    at: Profiles | None = None,
    life_table: Table | None = None,
    match: Labels | ByColumn | None = None,
    smr: Number | None = None,
    reference: Labels | ByColumn | None = None,
    weights: str | None = None,
    entry: str | None = None,
    cluster: str | None = None,
    count: str | None = None,
    horizon: Number | Literal["auto"] | None = None,
    life_years: Number | None = None,
    discount: Number | None = None,
    time_unit: str | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    bootstrap: int | None = None,
    bootstrap_scheme: Literal["plain", "by-status"] | None = None,
    level: Number | None = None,
    seed: int | None = None,
    threads: int | None = None,
    by: str | None = None,
) -> Result:
    """Fit every parametric family to each group.

    Args:
        frame: A DataFrame, or the name of a file in any format that the command reads.
        group: The column of group labels [default: group].
        time: The column of times to the event or to censoring [default: time].
        start: In place of ``time``: the dates from which days are counted.
        end: With ``start``: the dates of the event or of censoring.
        event: The column that tells events from censorings [default: status, or event].
        event_value: The codes or labels that are events; all others are censorings.
        censor: In place of ``event``: a column where 0 is an event, as CDISC's CNSR.
        where: Keep the rows with, say, stage=II,III or age<65; repeatable.
        id: The subjects' identifiers; several rows are joined by ``entry``, or refused.
        missing: More codes for a missing value, as 999,unknown or COLUMN=99; repeatable.
        factor: Read a covariate as categories; repeatable.
        sheet: An Excel sheet's name or number, an .rda file's data frame, or a zipped file.
        decimal: The decimal mark, if the numbers do not show it.
        date_order: The order of day and month, if the dates do not show it.
        encoding: A text file's encoding [default: UTF-8, UTF-16 or Windows-1252].
        covariates: Covariates for both the chance of cure and the times of the uncured.
        incidence: Covariates that act only on the chance of cure.
        latency: Covariates that act only on the times of the uncured.
        link: The link for the probability of being uncured [default: logit].
        firth: Add Firth's penalty, for a subgroup with all or none cured.
        background_hazard: For a parametric model: each subject's population hazard at exit.
        at: Covariate values to estimate at; repeatable. Others take the mean or the commonest level.
        life_table: For a parametric model: population mortality, by age, sex and year.
        match: The columns for ``life_table``; also male=CODE,female=CODE.
        smr: Multiply the life table's hazards by X [default: 1].
        reference: The level of a covariate that the others are compared with; repeatable.
        weights: The column of sampling weights.
        entry: Delayed entry: the time after which each subject is at risk.
        cluster: The column of clusters, such as centres or families.
        count: The column that says how many subjects each row stands for.
        horizon: Count only the events up to time T, which any follow-up can answer.
        life_years: Add a parametric model's mean survival up to TAU, in the unit of the times.
        discount: The yearly discount of the life-years, such as 0.035 [default: 0].
        time_unit: The unit of the times, such as days, weeks, months or years.
        variance: How a model's standard errors are found [default: information].
        bootstrap: The number of bootstrap resamples [default: 1000].
        bootstrap_scheme: How the bootstrap draws subjects; by-status is smcure's [default: plain].
        level: The confidence level [default: 0.95].
        seed: The seed of all resampling [default: 1].
        threads: The most threads to use; it never changes a result [default: all cores].
        by: One analysis for each value of this column.
    """
    return analyse("models", locals())


def simulate(
    *,
    setting: str | None = None,
    scenario: Scenario | None = None,
    sizes: tuple[int, int] | None = None,
    repetitions: int | None = None,
    model: Literal[
        "cox", "exponential", "weibull", "gamma", "lognormal", "loglogistic", "gompertz", "gengamma", "aft", "local",
    ] | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    firth: bool = False,
    horizon: Number | Literal["auto"] | None = None,
    small_sample: bool = False,
    permutations: int | None = None,
    inner_bootstrap: int | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    bootstrap: int | None = None,
    bootstrap_scheme: Literal["plain", "by-status"] | None = None,
    level: Number | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Study:
    """Measure bias and coverage.

    Args:
        setting: One of the paper's settings: I.1 to I.9, or II.1 to II.3.
        scenario: A scenario of your own, as a file or as its content.
        sizes: The groups' sizes [default: the scenario's].
        repetitions: The number of simulated trials [default: 1000].
        model: The model: cox, exponential, weibull, gamma, lognormal, loglogistic, gompertz, gengamma, aft, local
            [default with covariates: cox].
        link: The link for the probability of being uncured [default: logit].
        firth: Add Firth's penalty, for a subgroup with all or none cured.
        horizon: Count only the events up to time T, which any follow-up can answer.
        small_sample: Add an interval for the MST that allows for an unseen tail.
        permutations: The number of permutations [default: 9999; 499 in a study; 0 with a model, weights or clusters].
        inner_bootstrap: The bootstrap resamples within each permutation [default: 100].
        alternative: The tests' alternative [default: two-sided, or a scenario's own].
        variance: How a model's standard errors are found [default: bootstrap].
        bootstrap: The number of bootstrap resamples [default: 1000].
        bootstrap_scheme: How the bootstrap draws subjects; by-status is smcure's [default: plain].
        level: The confidence level [default: 0.95].
        seed: The seed of all resampling [default: 1].
        threads: The most threads to use; it never changes a result [default: all cores].
    """
    return study("simulate", locals())


def power(
    frame: Table | None = None,
    *,
    setting: str | None = None,
    scenario: Scenario | None = None,
    sizes: tuple[int, int] | None = None,
    repetitions: int | None = None,
    power: float | None = None,
    max_size: int | None = None,
    group: str | None = None,
    groups: Labels | None = None,
    control: str | None = None,
    time: str | None = None,
    start: str | None = None,
    end: str | None = None,
    event: str | None = None,
    event_value: Labels | ByColumn | None = None,
    censor: str | None = None,
    where: Labels | ByColumn | None = None,
    id: str | None = None,
    missing: Labels | ByColumn | None = None,
    factor: Labels | None = None,
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    encoding: str | None = None,
    covariates: Labels | None = None,
    incidence: Labels | None = None,
    latency: Labels | None = None,
    model: Literal[
        "cox", "exponential", "weibull", "gamma", "lognormal", "loglogistic", "gompertz", "gengamma", "aft", "local",
    ] | None = None,
    link: Literal["logit", "probit", "cloglog"] | None = None,
    firth: bool = False,
    background_hazard: str | None = None,
    at: Profiles | None = None,
    bandwidth: Mapping[str, float] | None = None,
    reference: Labels | ByColumn | None = None,
    horizon: Number | Literal["auto"] | None = None,
    small_sample: bool = False,
    time_unit: str | None = None,
    permutations: int | None = None,
    inner_bootstrap: int | None = None,
    alternative: Literal["two-sided", "greater", "less"] | None = None,
    variance: Literal["bootstrap", "information", "sandwich"] | None = None,
    bootstrap: int | None = None,
    bootstrap_scheme: Literal["plain", "by-status"] | None = None,
    level: Number | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Study:
    """Find the power, or the sizes for a power.

    Args:
        frame: Pilot data, in place of a setting or a scenario.
        setting: One of the paper's settings: I.1 to I.9, or II.1 to II.3.
        scenario: A scenario of your own, as a file or as its content.
        sizes: The groups' sizes [default: the scenario's].
        repetitions: The number of simulated trials [default: 1000].
        power: Find the sizes for this power, in the ratio of ``sizes``.
        max_size: The largest first group to try [default: 5000].
        group: The column of group labels [default: group].
        groups: The groups to compare; differences are A - B [default: all, sorted].
        control: Compare every other group with this one only.
        time: The column of times to the event or to censoring [default: time].
        start: In place of ``time``: the dates from which days are counted.
        end: With ``start``: the dates of the event or of censoring.
        event: The column that tells events from censorings [default: status, or event].
        event_value: The codes or labels that are events; all others are censorings.
        censor: In place of ``event``: a column where 0 is an event, as CDISC's CNSR.
        where: Keep the rows with, say, stage=II,III or age<65; repeatable.
        id: The subjects' identifiers; several rows are joined by ``entry``, or refused.
        missing: More codes for a missing value, as 999,unknown or COLUMN=99; repeatable.
        factor: Read a covariate as categories; repeatable.
        sheet: An Excel sheet's name or number, an .rda file's data frame, or a zipped file.
        decimal: The decimal mark, if the numbers do not show it.
        date_order: The order of day and month, if the dates do not show it.
        encoding: A text file's encoding [default: UTF-8, UTF-16 or Windows-1252].
        covariates: Covariates for both the chance of cure and the times of the uncured.
        incidence: Covariates that act only on the chance of cure.
        latency: Covariates that act only on the times of the uncured.
        model: The model: cox, exponential, weibull, gamma, lognormal, loglogistic, gompertz, gengamma, aft, local
            [default with covariates: cox].
        link: The link for the probability of being uncured [default: logit].
        firth: Add Firth's penalty, for a subgroup with all or none cured.
        background_hazard: For a parametric model: each subject's population hazard at exit.
        at: Covariate values to estimate at; repeatable. Others take the mean or the commonest level.
        bandwidth: For ``model="local"``: how far from a profile subjects count.
        reference: The level of a covariate that the others are compared with; repeatable.
        horizon: Count only the events up to time T, which any follow-up can answer.
        small_sample: Add an interval for the MST that allows for an unseen tail.
        time_unit: The unit of the times, such as days, weeks, months or years.
        permutations: The number of permutations [default: 9999; 499 in a study; 0 with a model, weights or clusters].
        inner_bootstrap: The bootstrap resamples within each permutation [default: 100].
        alternative: The tests' alternative [default: two-sided, or a scenario's own].
        variance: How a model's standard errors are found [default: bootstrap].
        bootstrap: The number of bootstrap resamples [default: 1000].
        bootstrap_scheme: How the bootstrap draws subjects; by-status is smcure's [default: plain].
        level: The confidence level [default: 0.95].
        seed: The seed of all resampling [default: 1].
        threads: The most threads to use; it never changes a result [default: all cores].
    """
    return study("power", locals())
