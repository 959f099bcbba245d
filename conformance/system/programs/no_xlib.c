/* All that the libraries need of Xlib in order to load, for a CPU whose Xlib is not installed. */
int XInitThreads(void)
{
    return 1;
}

/* Only its address is taken. */
int wire_to_event(void) __asm__("_XWireToEvent");
int wire_to_event(void)
{
    return 0;
}
