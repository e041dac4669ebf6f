package org.pointlocation.internal.shooter.coloured;

/**
 * The answer of a coloured search in a tree or a universe.
 *
 * @param <K> the type of keys
 * @param key the key that was found
 * @param value the int stored with it
 */
public record Match<K>(K key, int value) {}
