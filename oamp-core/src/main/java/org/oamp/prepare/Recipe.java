package org.oamp.prepare;

import java.util.List;
import java.util.Optional;
import org.oamp.common.Axis;
import org.oamp.common.Gaps;
import org.oamp.common.Normalization;
import org.oamp.io.sheet.SampleSheet;

/**
 * How to prepare a matrix, in this order.
 *
 * @param gaps empty if the user has not said why there are any
 * @param screen whether to keep gross entries, rows and columns from taking over
 */
public record Recipe(
        Normalization normalization,
        Optional<Gaps> gaps,
        boolean screen,
        Axis center,
        Axis scale,
        List<SampleSheet> covariates) {}
