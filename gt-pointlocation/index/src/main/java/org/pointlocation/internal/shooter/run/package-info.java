/** Runs: the linear-space, deletion-only ray shooters of the paper's Appendix A. */
@NullMarked
package org.pointlocation.internal.shooter.run;

import org.jspecify.annotations.NullMarked;
