/** Turns figures into the tables and plots of the manual. */
@NullMarked
package org.pointlocation.benchmark.report;

import org.jspecify.annotations.NullMarked;
