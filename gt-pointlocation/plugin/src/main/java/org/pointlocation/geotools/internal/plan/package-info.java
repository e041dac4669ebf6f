/** Query planning: which index yields a filter's candidates, and what is left to test on them. */
@NullMarked
package org.pointlocation.geotools.internal.plan;

import org.jspecify.annotations.NullMarked;
