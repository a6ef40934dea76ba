/** The mapping from an outcome to a stored fit, and from that back to priors. */
package org.oamp.storing;
