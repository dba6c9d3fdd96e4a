package org.anabranch.modeltests;

import java.util.Arrays;
import java.util.Random;

/** The draws from which seeded models are written. */
class Dice {
    final Random random;

    Dice(Random random) {
        this.random = random;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double number(double most) {
        return Math.floor(1000 * most * random.nextDouble()) / 1000;
    }

    int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** A year of flows with dry days and floods. */
    String flows(double typical) {
        double[] year = new double[366];
        for (int day = 1; day < year.length; day++) {
            year[day] = chance(0.04)
                    ? 0
                    : Math.rint(100 * (0.8 * year[day - 1] + (chance(0.06) ? number(8 * typical) : 0))) / 100;
        }
        return "{daily: " + Arrays.toString(year) + "}";
    }
}
