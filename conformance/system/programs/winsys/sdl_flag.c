#include "flag.h"

#include <SDL2/SDL.h>

int main(void)
{
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return 1;
    SDL_Window *window = SDL_CreateWindow("flag", 0, 0, FLAG_SIZE, FLAG_SIZE, SDL_WINDOW_OPENGL);
    SDL_GLContext context = window ? SDL_GL_CreateContext(window) : NULL;
    if (!context) {
        puts(SDL_GetError());
        return 2;
    }
    draw_flag();
    SDL_GL_SwapWindow(window);
    report_and_wait();
    SDL_GL_DeleteContext(context);
    SDL_Quit();
    return 0;
}
