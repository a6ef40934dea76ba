package org.oamp.common;

/** How the signs of a component's outlying singular vectors are found. */
public enum Signs {
    /** By the likelihood of every pattern of signs: the paper's MLE and GSMLE, taken jointly. */
    LIKELIHOOD,
    /** By the lowest moments in which named priors are not Gaussian: the paper's NGMC and GOMC. */
    MOMENTS
}
