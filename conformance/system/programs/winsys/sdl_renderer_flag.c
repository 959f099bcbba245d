/* SDL's own renderer, which uses OpenGL's shaders and framebuffers: the red is a render target. */
#include "flag.h"

#include <SDL2/SDL.h>

int main(void)
{
    SDL_SetHint(SDL_HINT_RENDER_DRIVER, "opengl");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return 1;
    SDL_Window *window = SDL_CreateWindow("flag", 0, 0, FLAG_SIZE, FLAG_SIZE, SDL_WINDOW_OPENGL);
    SDL_Renderer *renderer = SDL_CreateRenderer(window, -1, SDL_RENDERER_ACCELERATED);
    SDL_Texture *red =
        SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ARGB8888, SDL_TEXTUREACCESS_TARGET, 5, 3);
    if (!red || SDL_SetRenderTarget(renderer, red) != 0) {
        puts(SDL_GetError());
        return 2;
    }
    SDL_SetRenderDrawColor(renderer, 255, 0, 0, 255);
    SDL_RenderFillRect(renderer, NULL);
    SDL_SetRenderTarget(renderer, NULL);
    SDL_SetRenderDrawColor(renderer, 0, 0, 255, 255);
    SDL_RenderClear(renderer);
    const int half = FLAG_SIZE / 2;
    SDL_RenderCopy(renderer, red, NULL, &(SDL_Rect){0, half, half, half});
    SDL_RenderPresent(renderer);
    report_and_wait();
    SDL_DestroyRenderer(renderer);
    SDL_Quit();
    return 0;
}
