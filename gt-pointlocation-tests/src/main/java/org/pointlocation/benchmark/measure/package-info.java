/** Runs the engines in JVMs of their own, times them and cross-checks their answers. */
@NullMarked
package org.pointlocation.benchmark.measure;

import org.jspecify.annotations.NullMarked;
