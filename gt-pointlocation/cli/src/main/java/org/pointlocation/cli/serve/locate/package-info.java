/** The plain JSON lookup at {@code /locate}. */
@NullMarked
package org.pointlocation.cli.serve.locate;

import org.jspecify.annotations.NullMarked;
