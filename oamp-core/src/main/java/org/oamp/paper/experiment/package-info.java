/** The paper's experiments, and the command line's way in to models and their theory. It may use the rest of paper, and plugin. */
package org.oamp.paper.experiment;
