package org.anabranch.simulation.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, numbers and signs of an expression, read one at a time. Spaces and comments are skipped. */
final class Tokens {
    private static final Pattern TOKEN = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?"
            + "|\\$\\{[^}]+}|\\$[\\p{L}\\p{N}_.]+"
            + "|\\p{L}[\\p{L}\\p{N}_]*"
            + "|\\*\\*|<>|~?[<>]=?|~?=|[-+*/^(),]");

    private final String text;
    private final Matcher matcher;
    private int start;
    private String current = "";

    Tokens(String text) {
        this.text = text;
        this.matcher = TOKEN.matcher(text);
        readFrom(0);
    }

    /** The token that is next, or nothing at the end. */
    String peek() {
        return current;
    }

    String take() {
        String taken = current;
        readFrom(start + taken.length());
        return taken;
    }

    /** Takes the next token if it is this one, in any letter case. */
    boolean skip(String token) {
        boolean next = current.equalsIgnoreCase(token);
        if (next) {
            take();
        }
        return next;
    }

    ExpressionException unexpected(String remedy) {
        return new ExpressionException(
                current.isEmpty()
                        ? "the expression ends too soon."
                        : "the expression has an unexpected \"" + current + "\" at character " + (start + 1) + ".",
                Habits.forSign(current).orElse(remedy));
    }

    private void readFrom(int position) {
        start = pastSpacesAndComments(position);
        if (start == text.length()) {
            current = "";
        } else if (matcher.region(start, text.length()).lookingAt()) {
            current = matcher.group();
        } else {
            current = Character.toString(text.codePointAt(start));
            throw unexpected("Use numbers, $names, functions, + - * / ^, = <> < > <= >=, AND, OR and NOT.");
        }
    }

    private int pastSpacesAndComments(int position) {
        int at = position;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw new ExpressionException("a comment in the expression is never closed.", "End it with */.");
                }
                at = end + 2;
            } else {
                break;
            }
        }
        return at;
    }
}
