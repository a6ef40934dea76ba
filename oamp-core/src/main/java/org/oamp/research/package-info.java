/**
 * The paper's general algorithm and its state evolution, for those who check and extend it.
 *
 * <p>State a {@link org.oamp.research.SpikedModel}, take its {@link org.oamp.research.Evolution} from a {@link
 * org.oamp.research.Start}, and add {@link org.oamp.research.Step steps} to it. An {@link org.oamp.research.Observation}
 * runs the same steps on a matrix. Iterate 0 is the start, and step t makes iterate t.
 *
 * <p>It may use the theory, the plugins and the paper's methods, and nothing in the core uses it.
 */
package org.oamp.research;
