/* An SDL program that prints its input and draws only after some. It waits for events by "wait", by
 * "delay" or by "spin"; "relative" waits, with the mouse captured. */
#include <SDL2/SDL.h>
#include <SDL2/SDL_opengl.h>

static int take_event(const char *mode, SDL_Event *event)
{
    if (strcmp(mode, "delay") != 0 && strcmp(mode, "spin") != 0)
        return SDL_WaitEvent(event);
    while (!SDL_PollEvent(event))
        if (*mode == 'd')
            SDL_Delay(10);
    return 1;
}

int main(int argc, char **argv)
{
    const char *mode = argv[argc - 1];
    SDL_Init(SDL_INIT_VIDEO);
    SDL_Window *window = SDL_CreateWindow("sdl", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                          200, 100, SDL_WINDOW_OPENGL);
    if (!SDL_GL_CreateContext(window))
        return 1;
    SDL_SetRelativeMouseMode(strcmp(mode, "relative") == 0);
    SDL_GL_SwapWindow(window);
    int right = 0, down = 0;
    for (SDL_Event event; take_event(mode, &event) && event.type != SDL_QUIT;) {
        if (event.type == SDL_MOUSEMOTION) {
            right += event.motion.xrel;
            down += event.motion.yrel;
        } else if (event.type == SDL_MOUSEBUTTONDOWN) {
            printf("button %d at %d %d\n", event.button.button, event.button.x, event.button.y);
        } else if (event.type == SDL_KEYDOWN) {
            printf(
                "key %s, polled %d, moved %d %d, at %u ms\n", SDL_GetKeyName(event.key.keysym.sym),
                SDL_GetKeyboardState(NULL)[event.key.keysym.scancode], right, down, SDL_GetTicks());
            glClearColor(0, 1, 0, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            SDL_GL_SwapWindow(window);
        }
    }
    SDL_Quit();
    return 0;
}
