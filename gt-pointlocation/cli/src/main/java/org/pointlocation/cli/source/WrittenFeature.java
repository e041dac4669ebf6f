package org.pointlocation.cli.source;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a reader parses: a {@link SourceFeature} whose geometry is still as the file has it. */
public record WrittenFeature(
    @Nullable String ownId, @Nullable Shape shape, Map<String, @Nullable Object> values) {}
