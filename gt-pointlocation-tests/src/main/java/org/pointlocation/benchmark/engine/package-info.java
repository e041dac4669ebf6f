/** The store and its peers, behind common interfaces. */
@NullMarked
package org.pointlocation.benchmark.engine;

import org.jspecify.annotations.NullMarked;
