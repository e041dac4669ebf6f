/** What the user sees: the standard streams, warnings, progress and refusals. */
@NullMarked
package org.pointlocation.cli.console;

import org.jspecify.annotations.NullMarked;
