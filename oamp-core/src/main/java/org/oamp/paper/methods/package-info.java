/** The paper's estimators and their rivals, on a decomposed matrix. It may use simulation, theory and the solver's stages. */
package org.oamp.paper.methods;
