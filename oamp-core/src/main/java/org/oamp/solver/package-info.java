/** The main job: runs the stages below in order, and chooses among their estimates. It sees the matrix only as an operator. */
package org.oamp.solver;
