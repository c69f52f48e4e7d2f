package dev.wold.internal.kriging;

import java.util.Arrays;

/** A k-d tree of some points in the plane, held as a permutation of them. For any number of threads. */
final class NearestTree {
    private final double[][] places;
    /** Each range has its median in the middle, along the axis of its depth. */
    private final int[] members;

    /** Takes over an array of indices into the points' two coordinates. */
    NearestTree(double[][] places, int[] members) {
        this.places = places;
        this.members = members;
        build(0, members.length, 0);
    }

    private void build(int from, int to, int axis) {
        if (to - from > 1) {
            int middle = (from + to) >>> 1;
            select(places[axis], from, to - 1, middle);
            build(from, middle, 1 - axis);
            build(middle + 1, to, 1 - axis);
        }
    }

    /** Hoare's selection. */
    private void select(double[] along, int first, int last, int wanted) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = along[members[wanted]];
            int i = low;
            int j = high;
            while (i <= j) {
                while (along[members[i]] < pivot) {
                    i++;
                }
                while (along[members[j]] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = members[i];
                    members[i++] = members[j];
                    members[j--] = swapped;
                }
            }
            low = j < wanted ? i : low;
            high = wanted < i ? j : high;
        }
    }

    /** Adds the nearest points that {@code found} does not hold yet, until it holds {@code wanted}, and returns how many it holds. */
    int nearest(double[] place, int[] found, int known, int wanted) {
        Search search = new Search(place, found, known, wanted);
        if (known < wanted) {
            search.visit(0, members.length, 0, 0, 0);
        }
        return search.count;
    }

    private final class Search {
        private final double[] place;
        private final int[] found;
        private final int known;
        /** The squared distance of each new point, in ascending order. */
        private final double[] distances;

        private int count;

        Search(double[] place, int[] found, int known, int wanted) {
            this.place = place;
            this.found = found;
            this.known = known;
            this.count = known;
            this.distances = new double[wanted];
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
        }

        /** The range's box lies so far off along its own axis, and so far along the other. */
        void visit(int from, int to, int axis, double off, double otherOff) {
            if (from < to && off * off + otherOff * otherOff < distances[distances.length - 1]) {
                int middle = (from + to) >>> 1;
                double beyond = place[axis] - places[axis][members[middle]];
                double aside = place[1 - axis] - places[1 - axis][members[middle]];
                visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, 1 - axis, otherOff, off);
                offer(members[middle], beyond * beyond + aside * aside);
                visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, 1 - axis, otherOff, beyond);
            }
        }

        private void offer(int member, double distance) {
            if (distance < distances[distances.length - 1] && Pyramid.isNew(found, known, member) == 1) {
                count = Math.min(count + 1, distances.length);
                int at = count - 1;
                for (; at > known && distances[at - 1] > distance; at--) {
                    distances[at] = distances[at - 1];
                    found[at] = found[at - 1];
                }
                distances[at] = distance;
                found[at] = member;
            }
        }
    }
}
