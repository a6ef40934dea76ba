/** The paper's experiments: methods side by side over many trials. */
package org.oamp.paper.experiment;
