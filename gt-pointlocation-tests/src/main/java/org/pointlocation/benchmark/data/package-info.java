/** The layers and query points that the benchmarks use. */
@NullMarked
package org.pointlocation.benchmark.data;

import org.jspecify.annotations.NullMarked;
