/**
 * Sets of terms that are described rather than listed, and how to find them in a dictionary.
 *
 * <p>A wildcard pattern or regular expression is read into an {@link
 * io.shardwright.internal.search.automaton.Expression}, laid out as a nondeterministic automaton,
 * and made deterministic under a limit on size and work. Automata read code points, whose order is
 * that of their UTF-8 bytes. So when a term fails, the automaton can name the least text that may
 * still match, and the dictionary seeks there.
 */
@NullMarked
package io.shardwright.internal.search.automaton;

import org.jspecify.annotations.NullMarked;
