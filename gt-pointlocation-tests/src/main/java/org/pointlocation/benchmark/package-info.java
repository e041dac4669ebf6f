/** The benchmark commands, which measure the store beside its peers. */
@NullMarked
package org.pointlocation.benchmark;

import org.jspecify.annotations.NullMarked;
