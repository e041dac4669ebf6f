/** The Web Feature Service at {@code /wfs}. */
@NullMarked
package org.pointlocation.cli.serve.wfs;

import org.jspecify.annotations.NullMarked;
