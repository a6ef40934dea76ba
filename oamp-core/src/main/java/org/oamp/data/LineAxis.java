package org.oamp.data;

import org.oamp.common.Axis;

/** Whether the lines in which a matrix is stored are its rows or its columns. */
public enum LineAxis {
    ROWS,
    COLUMNS;

    /** Lines run along the shorter side. */
    public static LineAxis of(int rows, int columns) {
        return rows > columns ? ROWS : COLUMNS;
    }

    public LineAxis other() {
        return this == ROWS ? COLUMNS : ROWS;
    }

    /** The axis that has one entry for each line. */
    public Axis axis() {
        return this == ROWS ? Axis.ROWS : Axis.COLUMNS;
    }

    /** Of a row and a column, the one that numbers the line. It also gives the row of a line and a position. */
    public int line(int row, int column) {
        return this == ROWS ? row : column;
    }

    /** The other of the two. */
    public int position(int row, int column) {
        return this == ROWS ? column : row;
    }
}
