/** Counts the blocks that ray shooters read and write, which is the paper's cost model. */
@NullMarked
package org.pointlocation.benchmark.cost;

import org.jspecify.annotations.NullMarked;
