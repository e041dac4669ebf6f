/** The sample layer, and the demo that uses it. */
@NullMarked
package org.pointlocation.cli.sample;

import org.jspecify.annotations.NullMarked;
