/**
 * The {@code pointlocation} command. Each subcommand declares its arguments here, and leaves the
 * work to the packages below, so that starting one loads no class that only another needs.
 */
@NullMarked
package org.pointlocation.cli;

import org.jspecify.annotations.NullMarked;
