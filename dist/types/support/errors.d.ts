/** Bad input or usage: no verdict is possible. The message is for the user and needs no stack trace. */
export declare class InputError extends Error {
    readonly name = "InputError";
    /** The cause alone, without the place. */
    readonly reason: string;
    readonly path: string | undefined;
    readonly line: number | undefined;
    constructor(reason: string, place?: {
        path: string;
        line?: number | undefined;
    });
}
export declare function messageOf(error: unknown): string;
